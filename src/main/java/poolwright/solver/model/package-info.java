/** The linear and bilinear models that the methods share. */
package poolwright.solver.model;
