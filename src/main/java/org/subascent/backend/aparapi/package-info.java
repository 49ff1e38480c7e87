/** Internal: the back end that runs a user's gain function on an OpenCL device, through Aparapi. */
@NullMarked
package org.subascent.backend.aparapi;

import org.jspecify.annotations.NullMarked;
