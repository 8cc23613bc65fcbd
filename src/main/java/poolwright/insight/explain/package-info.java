/** Why a plan is the best, and what would give a plan where there is none. */
package poolwright.insight.explain;
