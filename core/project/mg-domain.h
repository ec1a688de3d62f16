/* The numbers that a column may hold. */
#pragma once

typedef enum {
    MG_DOMAIN_ANY,
    MG_DOMAIN_NOT_NEGATIVE,
    MG_DOMAIN_POSITIVE,
    MG_DOMAIN_ONE_OR_MORE,
    MG_DOMAIN_COUNT,       /* a whole number from 1 */
    MG_DOMAIN_LEVEL,       /* a whole number from 0 */
    MG_DOMAIN_PROBABILITY, /* above 0, up to 1 */
    MG_DOMAIN_SHARE,       /* from 0 to 1 */
    MG_DOMAIN_BELOW_ONE,   /* from 0, and below 1 */
} MgDomain;
