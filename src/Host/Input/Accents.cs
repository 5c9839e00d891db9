namespace GpuCea.Input;

/// <summary>
/// Joins a letter and the accent that macOS writes after it, for the languages of Europe. <c>string.Normalize</c> would need
/// the system's ICU library, and does nothing without it.
/// </summary>
internal static class Accents
{
    /// <summary>The one character for both, if there is one.</summary>
    public static char? Join(char letter, char accent)
    {
        var pairs = PairsOf(accent);
        for (var i = 0; i < pairs.Length; i += 2)
        {
            if (pairs[i] == letter)
            {
                return pairs[i + 1];
            }
        }

        return null;
    }

    // Each letter, and then the same with the accent: Unicode's canonical compositions.
    private static string PairsOf(char accent) =>
        accent switch
        {
            '\u0300' => "AÀEÈIÌOÒUÙaàeèiìoòuùЕЀИЍеѐиѝ",
            '\u0301' => "AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzźΑΆΕΈΗΉΙΊΟΌΥΎΩΏϊΐαάεέηήιίϋΰοόυύωώГЃКЌгѓкќ",
            '\u0302' => "AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷ",
            '\u0303' => "AÃNÑOÕaãnñoõIĨiĩUŨuũ",
            '\u0304' => "AĀaāEĒeēIĪiīOŌoōUŪuū",
            '\u0306' => "AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭУЎИЙийуў",
            '\u0307' => "CĊcċEĖeėGĠgġIİZŻzż",
            '\u0308' => "AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋЕЁІЇеёії",
            '\u030A' => "AÅaåUŮuů",
            '\u030B' => "OŐoőUŰuű",
            '\u030C' => "CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzž",
            '\u0326' => "SȘsșTȚtț",
            '\u0327' => "CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ",
            '\u0328' => "AĄaąEĘeęIĮiįUŲuų",
            _ => "",
        };
}
