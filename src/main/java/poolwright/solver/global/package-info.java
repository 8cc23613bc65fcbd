/** Spatial branch and bound, with bound tightening and fixed-charge cuts. */
package poolwright.solver.global;
