/** Plans that users bring, priced and checked. */
package poolwright.server.trials;
