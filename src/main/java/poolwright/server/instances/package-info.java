/** Stored instances and their revisions. */
package poolwright.server.instances;
