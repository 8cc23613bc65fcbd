/** Stored instances and their revisions. */
package poolwright.instances;
