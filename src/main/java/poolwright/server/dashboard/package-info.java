/** A team's state at a glance. */
package poolwright.server.dashboard;
