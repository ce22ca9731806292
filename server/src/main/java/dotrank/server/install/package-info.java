/** Downloads and installs the language model. No other package uses the network. */
package dotrank.server.install;
