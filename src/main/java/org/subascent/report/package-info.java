/** The report: one page that needs no other file and no network. */
@NullMarked
package org.subascent.report;

import org.jspecify.annotations.NullMarked;
