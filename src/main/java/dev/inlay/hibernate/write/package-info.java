/**
 * What Inlay hears of a session's writes, through {@link dev.inlay.hibernate.write.WriteListener}, and the shortcuts by which
 * a write takes fewer or smaller statements on a release that {@link dev.inlay.hibernate.HibernateRelease} knows.
 */
@NullMarked
package dev.inlay.hibernate.write;

import org.jspecify.annotations.NullMarked;
