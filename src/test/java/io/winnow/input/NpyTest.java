package io.winnow.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.input.fault.InputException;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NpyTest {
    /** A file of version 1.0, with its numbers in hexadecimal. */
    static byte[] npy(String type, boolean byColumn, String shape, String numbers) {
        String header = "{'descr': " + type + ", 'fortran_order': " + (byColumn ? "True" : "False") + ", 'shape': ("
                + shape + "), }  \n";
        String data = new String(HexFormat.of().parseHex(numbers.replace(" ", "")), ISO_8859_1);
        return ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header + data).getBytes(ISO_8859_1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            '<f4'; false; 2, 1; 0000003f 000080bf                   ; [0.5] [-1.0]
            '>f4'; false; 2,  ; 3f000000 bf800000                   ; [0.5, -1.0]
            '<f8'; false; 1, 1; 9a9999999999b93f                    ; [0.1]
            '<f2'; false; 3,  ; 0038 00c0 0100                      ; [0.5, -2.0, 5.9604644775390625E-8]
            '|i1'; false; 2, 3; 010203 0405ff                       ; [1.0, 2.0, 3.0] [4.0, 5.0, -1.0]
            '|u1'; true ; 2, 3; 0104 0205 03ff                      ; [1.0, 2.0, 3.0] [4.0, 5.0, 255.0]
            '<u2'; false; 1,  ; ffff                                ; [65535.0]
            '<i8'; false; 1L, ; feffffffffffffff                    ; [-2.0]
            '|b1'; false; 2,  ; 0100                                ; [1.0, 0.0]
            """)
    void everyTypeAndOrderIsReadWithOrWithoutItsContentType(
            String type, boolean byColumn, String shape, String numbers, String items) {
        for (String contentType : new String[] {"application/x-npy", Sender.FORM, Sender.CSV}) {
            Batch batch = Sender.of(contentType).send(npy(type, byColumn, shape, numbers));
            assertThat(String.join(" ", Sender.show(batch))).isEqualTo(items);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            '<f4'         ; 2, 1           ; 0000003f          ; it is cut off
            '<f4'         ; 1, 1           ; 0000003f 00       ; one array a body
            '<f4'         ; 2, 1           ; 0000003f 0000c07f ; item 2, field "vector": coordinate 1 is NaN
            '|u1'         ; 1, 1, 1        ; 00                ; has 3 dimensions
            '|u1'         ; 8193,          ; 00                ; the dimension limit is 8192
            '|u1'         ; 99999999999, 0 ; ``                ; rows are empty
            '|u1'         ; 99999999999, 9 ; 00                ; it is cut off
            '|O'          ; 1,             ; 00                ; is of type "|O"
            [('a', '<f4')]; 1,             ; 0000003f          ; has named fields
            """)
    void whatIsNoMatrixOfNumbersIsRefusedWithItsCause(String type, String shape, String numbers, String message) {
        assertThat(Sender.untyped().refusal(npy(type, false, shape, numbers))).hasMessageContaining(message);
    }

    @Test
    void aBodyThatOnlyClaimsToBeOneIsRefused() {
        assertThat(Sender.of("application/x-npy").refusal("[[1, 2]]").code())
                .isEqualTo(InputException.Code.MALFORMED_BODY);
    }

    @Test
    void rowsOfIdsAreTokensUnderCoverage() {
        assertThat(Sender.show(Sender.untyped().coverage().send(npy("'|u1'", false, "1, 2", "0709"))))
                .containsExactly("<7|9>");
    }
}
