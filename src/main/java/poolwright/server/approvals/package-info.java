/** Approving plans, the standing of the plan in force, and the ledger of what approvals saved. */
package poolwright.server.approvals;
