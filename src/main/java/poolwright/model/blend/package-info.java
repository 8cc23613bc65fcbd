/** The qualities that a plan gives, as the solvers and the explanations work them out. */
package poolwright.model.blend;
