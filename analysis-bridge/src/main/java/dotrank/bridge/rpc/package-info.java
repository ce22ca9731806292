/** JSON-RPC as bytes: frames, messages and the queue in which they wait. */
package dotrank.bridge.rpc;
