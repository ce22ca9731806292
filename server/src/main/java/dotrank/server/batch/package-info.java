/** What the long commands share: samples of dots, workers, progress and failure. */
package dotrank.server.batch;
