/** Many runs at once, compared. */
package poolwright.batches;
