/** The plan in force, the review of a proposed plan, and the ledger of savings. */
package poolwright.ui.approval;
