/**
 * With the packages below it, all that Inlay takes from Hibernate's SPI and internals. This one has sessions, queries, proxies and
 * collections. None of them knows anything else of Inlay.
 */
@NullMarked
package dev.inlay.hibernate;

import org.jspecify.annotations.NullMarked;
