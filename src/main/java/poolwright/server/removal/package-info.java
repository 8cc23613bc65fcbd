/** Deletes runs, instances and teams, with all that belongs to them. */
package poolwright.server.removal;
