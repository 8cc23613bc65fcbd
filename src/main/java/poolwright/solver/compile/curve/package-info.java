/** Qualities as functions of a blend, with estimates from above and below. */
package poolwright.solver.compile.curve;
