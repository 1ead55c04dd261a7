/**
 * The runnable site's single sign-on, made from Spring Boot's properties for OpenID Connect. It is a security chain like
 * a host's own, so the library then has no form and no accounts.
 */
@NullMarked
package dev.inlay.app.signin;

import org.jspecify.annotations.NullMarked;
