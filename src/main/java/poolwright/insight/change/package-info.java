/** How two revisions differ, and how changes are applied and merged. */
package poolwright.insight.change;
