/* The order of the depot model's inputs, for the code that gathers its rows into parts. */
#pragma once

enum {
    MG_DEPOT_DEMAND_RATE,
    MG_DEPOT_SHIP_TIME,
    MG_DEPOT_DEPOT_TIME,
    MG_DEPOT_LOCAL_SHARE,
    MG_DEPOT_LOCAL_TIME,
};
