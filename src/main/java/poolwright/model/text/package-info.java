/**
 * Numbers and names as people read them, and the tolerances that decide when two numbers are equal.
 */
package poolwright.model.text;
