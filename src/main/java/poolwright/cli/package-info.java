/** The entry point, the commands and the embedded PostgreSQL. */
package poolwright.cli;
