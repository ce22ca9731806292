package dotrank.server.cli.options;

import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Parses an option's value as a whole number above zero. */
public final class PositiveNumber implements ITypeConverter<Integer> {
  @Override
  public Integer convert(String value) {
    if (!value.matches("0*[1-9][0-9]{0,8}")) {
      throw new TypeConversionException(
          "'" + value + "' is not a whole number from 1 to 999999999");
    }
    return Integer.valueOf(value);
  }
}
