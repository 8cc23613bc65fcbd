/**
 * The plan in force: its recipes, how it stands on today's figures, and solves that keep near it.
 */
package poolwright.insight.steady;
