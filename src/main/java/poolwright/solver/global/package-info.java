/** Spatial branch and bound, with bound tightening and cuts. */
package poolwright.solver.global;
