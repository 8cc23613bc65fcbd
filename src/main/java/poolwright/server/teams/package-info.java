/** Accounts, teams, roles and the audit log. */
package poolwright.server.teams;
