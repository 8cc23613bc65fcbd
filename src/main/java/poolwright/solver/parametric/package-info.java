/** The exact method for one quality, by a pool's profit curve. */
package poolwright.solver.parametric;
