/** Solves a large network in pieces, each of which is an instance of its own. */
package poolwright.solver.parts;
