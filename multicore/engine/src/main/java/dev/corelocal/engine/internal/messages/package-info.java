/**
 * Carries port requests and link messages. It depends on {@code ordering} alone.
 *
 * <p>An <em>exchange</em> takes a lane's requests to the responders, and puts each answer in its
 * sender's <em>mailbox</em>. A <em>link buffer</em> holds the messages from one core to another.
 */
@NullMarked
package dev.corelocal.engine.internal.messages;

import org.jspecify.annotations.NullMarked;
