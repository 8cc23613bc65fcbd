/** The processes that take runs from the queue and solve them. */
package poolwright.server.workers;
