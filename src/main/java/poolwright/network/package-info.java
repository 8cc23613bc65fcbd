/** The immutable instance and plan, their validation, and the checker that every plan must pass. */
package poolwright.network;
