/** A music shop with its own tables, users and front page. All that Inlay adds is in {@code ChinookAdmin}. */
@NullMarked
package com.example.chinook;

import org.jspecify.annotations.NullMarked;
