/**
 * The way in: runs a method on an instance, says which methods fit, and explains a solve with no
 * plan.
 */
package poolwright.solver.solve;
