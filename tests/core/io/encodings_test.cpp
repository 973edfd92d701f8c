// Text encodings, which Windows and the other systems convert by different means.
#include <gtest/gtest.h>

#include "rarefied/io/text.h"

namespace rarefied::io {
namespace {

using namespace std::string_view_literals;

TEST(Encodings, WideTextBecomesUtf8) {
  const std::string expected = "a\xC3\xA9\xF0\x9D\x84\x9E";  // U+0061, U+00E9 and U+1D11E
  EXPECT_EQ(toUtf8("a\0\xE9\0\x34\xD8\x1E\xDD"sv, "UTF-16LE"), expected);
  EXPECT_EQ(toUtf8("\0a\0\xE9\xD8\x34\xDD\x1E"sv, "UTF-16BE"), expected);
  EXPECT_EQ(toUtf8("a\0\0\0\xE9\0\0\0\x1E\xD1\x01\0"sv, "UTF-32LE"), expected);
  EXPECT_EQ(toUtf8("\0\0\0a\0\0\0\xE9\0\x01\xD1\x1E"sv, "UTF-32BE"), expected);
}

TEST(Encodings, CodePagesAreKnownByTheirUsualNames) {
  EXPECT_EQ(toUtf8("\xB5m", "CP1252"), "µm");
  EXPECT_EQ(toUtf8("\xB5m", "iso-8859-1"), "µm");
  EXPECT_EQ(toUtf8("\xE6m", "CP850"), "µm");
  EXPECT_EQ(toUtf8("\xDF", "windows-1251"), "Я");
  EXPECT_EQ(toUtf8("\xCF", "ISO-8859-5"), "Я");
  EXPECT_EQ(toUtf8("\x95\x5C", "shift_jis"), "表");
  EXPECT_EQ(toUtf8("\xB1\xED", "gb2312"), "表");
  EXPECT_EQ(toUtf8("\xAA\xED", "big5"), "表");
}

TEST(Encodings, WhatCannotBeConvertedBecomesAQuestionMark) {
  EXPECT_EQ(toUtf8("a\xB5z", "no such encoding"), "a?z");
  EXPECT_EQ(toUtf8("a\0z"sv, "UTF-16LE"), "a?");
  EXPECT_EQ(toUtf8("\0\0\x11\0z\0\0\0"sv, "UTF-32LE"), "?z");
  EXPECT_EQ(toUtf8("", "CP1252"), "");
}

TEST(Encodings, OnlyWellFormedUtf8IsTakenAsSuch) {
  EXPECT_TRUE(isUtf8(""));
  EXPECT_TRUE(isUtf8("µ表\xF0\x9D\x84\x9E"));
  EXPECT_FALSE(isUtf8("\xB5m"));
  EXPECT_FALSE(isUtf8("a\xE8\xA1"));  // cut short
  EXPECT_FALSE(isUtf8("\xC0\xAF"));   // longer than it need be
}

}  // namespace
}  // namespace rarefied::io
