/** Turns scores and typed letters into a menu. It knows no task. */
package dotrank.runtime.internal.menu;
