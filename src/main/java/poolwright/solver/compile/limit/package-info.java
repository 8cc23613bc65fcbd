/** The kinds of limit that a compiled instance has. */
package poolwright.solver.compile.limit;
