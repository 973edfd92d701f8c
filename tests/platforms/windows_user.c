// windows_user DLL: loads the library by its full path, as Python does, and solves with it.
#include <math.h>
#include <rarefiedflow.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

static HMODULE library;

static void require(int holds, const char* expectation) {
  if (holds) return;
  fprintf(stderr, "Failed: %s\n", expectation);
  exit(1);
}

static void* lookUp(const char* name) {
  void* address = (void*)GetProcAddress(library, name);
  require(address != NULL, name);
  return address;
}

#define CALL(function, ...) ((__typeof__(&function))lookUp(#function))(__VA_ARGS__)
#define SUCCEED(function, ...)                            \
  do {                                                    \
    const rf_status status = CALL(function, __VA_ARGS__); \
    require(status == RF_OK, CALL(rf_last_error));        \
  } while (0)

static void setNumber(rf_study* study, const char* name, double value) {
  SUCCEED(rf_study_set_numbers, study, name, &value, 1);
}

static void setText(rf_study* study, const char* name, const char* value) {
  SUCCEED(rf_study_set_texts, study, name, &value, 1);
}

static rf_data* circle(double radius) {
  rf_data *properties, *outline;
  SUCCEED(rf_data_create, &properties);
  SUCCEED(rf_data_set_numbers, properties, "properties", "Radius", &radius, 1, 1);
  SUCCEED(rf_body_outline, properties, &outline);
  CALL(rf_data_destroy, properties);
  return outline;
}

// Solves a study and destroys it. The force along x must be the reference, within the margin.
static void expectForce(rf_study* study, const char* label, double reference, double margin) {
  rf_data* output;
  rf_array force;
  SUCCEED(rf_study_solve, study, NULL, NULL, &output);
  SUCCEED(rf_data_find, output, "totals", "Force", &force);
  printf("%s: the force is %.9f, and the reference %.9f\n", label, force.numbers[0], reference);
  require(fabs(force.numbers[0] - reference) <= margin, label);
  CALL(rf_data_destroy, output);
  SUCCEED(rf_study_destroy, study);
}

// The closed form of a cylinder at Kn 0.1, as in tests/core/solver/references_test.cpp.
static void expectCylinderDrag(rf_data* outline, const char* label) {
  const double drag = 0.875200251501;
  rf_study* study;
  SUCCEED(rf_study_create, &study);
  SUCCEED(rf_study_set_input, study, (const rf_data*[]){outline}, 1);
  CALL(rf_data_destroy, outline);
  setNumber(study, "KnudsenNumber", 0.1);
  setNumber(study, "ReferenceLength", 1);
  setNumber(study, "Tolerance", 1e-8);
  expectForce(study, label, drag, 1e-7 * drag);
}

static DWORD WINAPI solveCcr(void* label) {
  expectCylinderDrag(circle(1), label);
  return 0;
}

// A cylinder that moves inside another at Kn 1, as in tests/data/kinetic_references.json.
static DWORD WINAPI solveKinetic(void* label) {
  const double drag = 4.1358, uncertainty = 0.001, tolerance = 1e-2;
  rf_data *inner = circle(1), *outer = circle(10);
  rf_study* study;
  SUCCEED(rf_study_create, &study);
  SUCCEED(rf_study_set_input, study, (const rf_data*[]){inner, outer}, 2);
  CALL(rf_data_destroy, inner);
  CALL(rf_data_destroy, outer);
  setText(study, "Domain", "Enclosed");
  setText(study, "Model", "Kinetic");
  setNumber(study, "KnudsenNumber", 1);
  setNumber(study, "ReferenceLength", 1);
  setNumber(study, "KineticTolerance", tolerance);
  const char* const moving[] = {"body 0", "", "", "-1 0", "", "", "", ""};
  SUCCEED(rf_study_set_texts, study, "Conditions", moving, sizeof moving / sizeof *moving);
  expectForce(study, label, drag, tolerance * drag + uncertainty);
  return 0;
}

static void solveSideBySide(LPTHREAD_START_ROUTINE first, LPTHREAD_START_ROUTINE second) {
  const HANDLE threads[] = {CreateThread(NULL, 0, first, "On one thread", 0, NULL),
                            CreateThread(NULL, 0, second, "On another", 0, NULL)};
  const DWORD patience = 300000;  // in milliseconds
  require(WaitForMultipleObjects(2, threads, TRUE, patience) == WAIT_OBJECT_0, "both threads end");
}

static void writeFile(const wchar_t* name, const char* text) {
  FILE* file = _wfopen(name, L"wb");
  require(file != NULL && fputs(text, file) >= 0 && fclose(file) == 0, "the file is written");
}

static void solveFileOfForeignName(void) {
  writeFile(L"Düse 円.svg",
            "<svg xmlns='http://www.w3.org/2000/svg'>\r\n<circle r='1'/>\r\n</svg>");
  rf_drawing* drawing;
  rf_data* outline;
  SUCCEED(rf_drawing_read, "Düse 円.svg", NULL, 0, &drawing);
  SUCCEED(rf_drawing_outline, drawing, NULL, 0, &outline);
  CALL(rf_drawing_destroy, drawing);
  expectCylinderDrag(outline, "From a file");
}

static void expectMessage(rf_status status, const char* words) {
  const char* message = CALL(rf_last_error);
  printf("Refused: %s\n", message);
  require(status == RF_INPUT_ERROR && strstr(message, words) != NULL, words);
}

static void giveBadInput(void) {
  rf_drawing* drawing;
  writeFile(L"empty.dxf", "");
  expectMessage(CALL(rf_drawing_read, "empty.dxf", NULL, 0, &drawing), "is empty");
  expectMessage(CALL(rf_drawing_read, "absent.dxf", NULL, 0, &drawing), "cannot be opened");
  expectMessage(CALL(rf_drawing_read, "D\xFCse.svg", NULL, 0, &drawing), "not valid UTF-8");

  rf_data *outline = circle(1), *output;
  rf_study* study;
  SUCCEED(rf_study_create, &study);
  SUCCEED(rf_study_set_input, study, (const rf_data*[]){outline}, 1);
  setNumber(study, "KnudsenNumber", -1);
  expectMessage(CALL(rf_study_solve, study, NULL, NULL, &output), "Knudsen");
  SUCCEED(rf_study_destroy, study);
  CALL(rf_data_destroy, outline);
}

int wmain(int count, wchar_t** arguments) {
  require(count == 2, "the one argument is the library's full path");
  library = LoadLibraryExW(arguments[1], NULL,
                           LOAD_LIBRARY_SEARCH_DEFAULT_DIRS | LOAD_LIBRARY_SEARCH_DLL_LOAD_DIR);
  require(library != NULL, "the library loads");
  solveCcr("CCR");
  solveKinetic("Kinetic");
  solveSideBySide(solveCcr, solveKinetic);
  solveSideBySide(solveCcr, solveCcr);
  solveSideBySide(solveKinetic, solveKinetic);
  solveFileOfForeignName();
  giveBadInput();
  return 0;
}
