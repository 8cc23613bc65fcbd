/**
 * Tables for people, each defined once as a {@link poolwright.present.Table}, the rule that hides
 * money in them, and their rendering as text and workbooks.
 */
package poolwright.present;
