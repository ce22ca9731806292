/** What a task is, and what it hands on: candidates, facts and scores. */
package dotrank.runtime.internal.task;
