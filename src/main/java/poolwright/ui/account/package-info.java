/** Screens for signing in, accounts and members. */
package poolwright.ui.account;
