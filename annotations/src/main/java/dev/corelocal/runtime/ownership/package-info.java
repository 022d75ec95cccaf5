/**
 * Which core an object belongs to, and the two marks that follow from it: callbacks, which run on
 * an object's owner, and shared factories, whose objects belong to the whole chip. Only woven code
 * calls it.
 */
package dev.corelocal.runtime.ownership;
