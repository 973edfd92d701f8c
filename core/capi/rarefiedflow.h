/* RarefiedFlow's C interface: read an outline, set properties by name, solve, and get named arrays.
 *
 * Each function that can fail returns a status, and rf_last_error() then gives the cause. On
 * failure, a handle that it was to make is set to null. Every handle that it makes is the caller's
 * to destroy. Texts and file names are UTF-8. A pointer must not be null unless its comment says
 * so.
 *
 * Separate studies may run in separate threads, and may share data and drawings that no thread is
 * changing. The manual's page on the C interface lists the tables of each input and output.
 */
#ifndef RAREFIEDFLOW_H
#define RAREFIEDFLOW_H

#include <stddef.h>

#if defined(_WIN32) && defined(RF_BUILDING)
#define RF_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define RF_API __attribute__((visibility("default")))
#else
#define RF_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef enum rf_status {
  RF_OK = 0,
  RF_INPUT_ERROR = 1, /* A file, an outline or a value cannot be used as it is. */
  RF_LIMIT_ERROR = 2, /* The work is past a limit on memory, size or time. */
  RF_ABORTED = 3,     /* The monitor asked to stop. */
  RF_BAD_CALL = 4,    /* A pointer is null, an index is out of range, or a call is out of order. */
  RF_FAILURE = 5      /* Anything else. */
} rf_status;

/* The release, such as "0.1.0". */
RF_API const char* rf_version(void);
/* The message of this thread's last failure. It is valid until the thread's next one. */
RF_API const char* rf_last_error(void);

/* ---- Data: named tables of named arrays. Every outline and every result is held in one. ---- */

typedef struct rf_data rf_data;

/* A view of one array. It is valid until its data is changed or destroyed. */
typedef struct rf_array {
  const char* table;
  const char* name;
  const char* unit; /* In SI the unit, and otherwise the scale. It is empty for a pure number. */
  size_t rows;
  size_t components;        /* The number of values in each row. */
  const double* numbers;    /* Row after row. It is null for texts, and if there are no rows. */
  const char* const* texts; /* One for each row. It is null for numbers. */
} rf_array;

RF_API rf_status rf_data_create(rf_data** data);
/* Like the other functions that destroy, it does nothing with a null pointer. */
RF_API void rf_data_destroy(rf_data* data);
/* These two add a copy of an array to a table, or replace the array of that name. With no rows, the
 * values may be null. */
RF_API rf_status rf_data_set_numbers(rf_data* data, const char* table, const char* name,
                                     const double* numbers, size_t rows, size_t components);
RF_API rf_status rf_data_set_texts(rf_data* data, const char* table, const char* name,
                                   const char* const* texts, size_t rows);
/* Gives RF_INPUT_ERROR if the table has no array of that name. */
RF_API rf_status rf_data_find(const rf_data* data, const char* table, const char* name,
                              rf_array* array);
/* These two list the arrays of all tables. */
RF_API rf_status rf_data_count(const rf_data* data, size_t* count);
RF_API rf_status rf_data_at(const rf_data* data, size_t index, rf_array* array);

/* ---- Outlines ---- */

typedef struct rf_drawing rf_drawing;

/* Reads a DXF, GDSII, SVG, airfoil, point table or SPARTA file. The next two arguments are the
 * reader's TopCell, which may be null, and the number of its choice of LineWidths. */
RF_API rf_status rf_drawing_read(const char* path, const char* top_cell, int line_widths,
                                 rf_drawing** drawing);
RF_API void rf_drawing_destroy(rf_drawing* drawing);
/* The table "layers", with the Name of each and whether the file has it Hidden. */
RF_API rf_status rf_drawing_layers(const rf_drawing* drawing, rf_data** layers);
/* The outline on the named layers. If `layers` is null and `count` 0, it takes those not hidden. */
RF_API rf_status rf_drawing_outline(const rf_drawing* drawing, const char* const* layers,
                                    size_t count, rf_data** outline);
/* Gives 1 if the start of the file looks like an outline, and 0 for any other file or for null. */
RF_API int rf_looks_like_drawing(const char* path);
/* A ready-made body. The table "properties" may hold those of the source Body Outline, with Shape
 * given by its number. With null, it is the unit circle. */
RF_API rf_status rf_body_outline(const rf_data* properties, rf_data** outline);

/* ---- Studies ---- */

/* Holds an input and properties, and keeps its last run so as to redo only what a change affects.
 * While one call is using it, any other call with it gives RF_BAD_CALL. */
typedef struct rf_study rf_study;

typedef struct rf_progress {
  void* context;      /* That which was given with the monitor. */
  double fraction;    /* How much of the call's work is done, from 0 to 1. */
  const char* status; /* A few words on the state of the solve. They may be empty. */
} rf_progress;

/* It is called on the thread that solves, and returns 1 to go on or 0 to stop. */
typedef int (*rf_monitor)(const rf_progress* progress);

RF_API rf_status rf_study_create(rf_study** study);
RF_API rf_status rf_study_destroy(rf_study* study);
/* Takes a copy of the outlines, which are solved together as one input. */
RF_API rf_status rf_study_set_input(rf_study* study, const rf_data* const* outlines, size_t count);
/* These two set a property of the filter Rarefied Flow. A choice is one number or one text, and a
 * switch is 0 or 1. The name and the kind of value are checked now, and its range by the solve. */
RF_API rf_status rf_study_set_numbers(rf_study* study, const char* name, const double* numbers,
                                      size_t count);
RF_API rf_status rf_study_set_texts(rf_study* study, const char* name, const char* const* texts,
                                    size_t count);
/* Gives every property its default again. */
RF_API rf_status rf_study_reset(rf_study* study);
/* A null monitor removes the last one. `context` may be null. */
RF_API rf_status rf_study_set_monitor(rf_study* study, rf_monitor monitor, void* context);
/* The table "plan": the SweptValues and the GridResolution of the properties. It solves nothing. */
RF_API rf_status rf_study_plan(rf_study* study, rf_data** plan);

/* Solves the input. A miss of the tolerance is no failure: see the total Converged, and the Notes.
 * `swept_value` picks the step of a Sweep; with null it is the first. `grid_extent` is the first
 * and last column, and then row, of the grid's nodes that are wanted; with null it is all of them.
 */
RF_API rf_status rf_study_solve(rf_study* study, const double* swept_value, const int* grid_extent,
                                rf_data** output);

/* The next five build on the last solve, and give RF_BAD_CALL unless that succeeded. */

/* The fields at points, each of x, y and z, from the solution itself and not from the grid. */
RF_API rf_status rf_study_sample(rf_study* study, const double* points, size_t count,
                                 rf_data** samples);
/* Evenly spaced streamlines, as the filter Flow Streamlines gives them. */
RF_API rf_status rf_study_streamlines(rf_study* study, int lines_across, rf_data** lines);
/* Points from which another tracer covers the gas, as the filter Streamline Seeds gives them. */
RF_API rf_status rf_study_seeds(rf_study* study, int lines_across, rf_data** seeds);
/* Solves every step of the Sweep, and gives a row of totals for each. */
RF_API rf_status rf_study_sweep(rf_study* study, rf_data** sweep);
/* The totals of one step of the Sweep. With rf_tabulate, it lets processes share a sweep. */
RF_API rf_status rf_study_totals_at(rf_study* study, double swept_value, rf_data** totals);

/* Frees the factorisation that is kept for the next solve, which is most of a study's memory. */
RF_API rf_status rf_study_shrink(rf_study* study);
/* The table "work": how many Geometries, Solves, Factorisations and Grids the study has made. */
RF_API rf_status rf_study_work(rf_study* study, rf_data** work);

/* One sweep from the tables "totals" of several steps. If they are not those of a Sweep, its first
 * column is Time, from `times`, which has a value for each step or is null. */
RF_API rf_status rf_tabulate(const rf_data* const* steps, const double* times, size_t count,
                             rf_data** sweep);
/* The table "places": the Points that an error's message names. */
RF_API rf_status rf_places_in(const char* message, rf_data** places);

#ifdef __cplusplus
}
#endif

#endif
