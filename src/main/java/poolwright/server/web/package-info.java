/** What every route shares: settings, problem documents, paging and security headers. */
package poolwright.server.web;
