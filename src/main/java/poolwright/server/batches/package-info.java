/** Many runs at once, compared. */
package poolwright.server.batches;
