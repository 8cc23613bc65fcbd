/** The checker that every plan must pass. It shares no blending code with the solvers. */
package poolwright.model.check;
