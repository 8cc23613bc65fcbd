/** What a plan makes, uses, holds and earns. */
package poolwright.insight.plan;
