package crops

import (
	"strings"

	"herds/app/internal/typed"
)

// nativeNames are what registers call the crops and units of [Default]. They are
// not taken from the catalogue, since devices must weigh alike whatever their language.
var nativeNames = map[string]string{
	"paddy": "നെല്ല് നെൽ നെൽകൃഷി ಭತ್ತ நெல் धान", "banana": "വാഴ വാഴകൾ നേന്ത്രവാഴ ಬಾಳೆ வாழை केला", "coconut": "തെങ്ങ് തേങ്ങ ತೆಂಗು தென்னை नारियल",
	"areca": "കവുങ്ങ് കമുക് അടയ്ക്ക ಅಡಿಕೆ ಅಡಕೆ பாக்கு सुपारी", "tapioca": "കപ്പ മരച്ചീനി ಮರಗೆಣಸು மரவள்ளி कसावा", "sugarcane": "കരിമ്പ് ಕಬ್ಬು கரும்பு गन्ना",
	"maize": "ചോളം ಮೆಕ್ಕೆಜೋಳ மக்காச்சோளம் मक्का", "ragi": "റാഗി ರಾಗಿ கேழ்வரகு ராகி रागी मड़ुआ", "wheat": "ഗോതമ്പ് ಗೋಧಿ கோதுமை गेहूँ",
	"jackfruit": "ചക്ക പ്ലാവ് ಹಲಸು பலா कटहल", "pineapple": "കൈതച്ചക്ക പൈനാപ്പിൾ ಅನಾನಸ್ அன்னாசி अनानास", "coffee": "കാപ്പി ಕಾಫಿ காபி कॉफ़ी",
	"vegetables": "പച്ചക്കറി ತರಕಾರಿ காய்கறி सब्ज़ी सब्ज़ियाँ", Other: "മറ്റുള്ളവ ಇತರೆ மற்றவை अन्य",

	"kg": "കിലോ കിലോഗ്രാം കിഗ്രാ ಕೆಜಿ ಕಿಲೋ கிலோ किलो किलोग्राम किग्रा", "quintal": "ക്വിന്റൽ ಕ್ವಿಂಟಾಲ್ குவிண்டால் क्विंटल", "tonne": "ടൺ ಟನ್ டன் टन",
	"plants": "ചെടി ചെടികൾ എണ്ണം മൂട് ಗಿಡ ಗಿಡಗಳು ಮರ ಮರಗಳು செடி செடிகள் மரம் மரங்கள் पौधा पौधे पेड़ नग", "acre": "ഏക്കർ ಎಕರೆ ஏக்கர் एकड़",
	"cent": "സെന്റ് ಸೆಂಟ್ சென்ட் सेंट", "decimal": "ഡെസിമൽ ಡೆಸಿಮಲ್ டெசிமல் डिसमिल", "guntha": "ഗുണ്ഠ ಗುಂಟೆ குந்தா गुंठा", "are": "ആർ ಆರ್ ஏர் आर",
	"hectare": "ഹെക്ടർ ಹೆಕ್ಟೇರ್ ஹெக்டேர் हेक्टेयर", "bigha": "ബിഘ ಬಿಘಾ பிகா बीघा", "rupees": "രൂപ ರೂ ರೂಪಾಯಿ ரூ ரூபாய் रु रुपये रुपए",
}

var englishNames = func() map[string]string {
	byKey := map[string]string{}
	for english, names := range nativeNames {
		for _, name := range strings.Fields(names) {
			byKey[typed.Key(name)] = english
		}
	}
	return byKey
}()
