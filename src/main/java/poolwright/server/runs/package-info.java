/** The queue of runs and studies, and the workers that solve them. */
package poolwright.server.runs;
