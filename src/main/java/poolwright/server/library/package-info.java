/** A team's materials, and the sources that follow them. */
package poolwright.server.library;
