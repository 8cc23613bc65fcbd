/** Named changes to an instance, solved and compared with it. */
package poolwright.server.cases;
