/** What is wrong with an input, and the limits on its size. */
package poolwright.model.fault;
