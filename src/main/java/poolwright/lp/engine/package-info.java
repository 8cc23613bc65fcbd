/** The engines behind the interfaces of {@code lp}: HiGHS, SCIP and ojAlgo. */
package poolwright.lp.engine;
